let connect = key => Trail.write(`connecting with ${key}`)
