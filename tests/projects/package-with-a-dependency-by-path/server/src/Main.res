let token = "t"
Trail.write(token)
