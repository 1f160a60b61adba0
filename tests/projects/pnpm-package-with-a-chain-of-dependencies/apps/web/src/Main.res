let token = "t"
Client.connect(token)
