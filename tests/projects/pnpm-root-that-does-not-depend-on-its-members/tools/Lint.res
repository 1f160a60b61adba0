Console.log("linting") // safe
