let token = "t"
Audit.Trail.write(token)
