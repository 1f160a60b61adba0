let secret = 1
@val external env: {..} = "process.env"
@val external region: string = "process.env.REGION"
env["PIN"] = Int.toString(secret)
env["REGION"] = "north"
Console.log(region) // safe
@val external process: {"env": {"PIN": string}} = "process"
Console.log(process["env"]["PIN"]) // leak
