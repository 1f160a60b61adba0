packages:
  - packages/*
catalog:
  rescript: ^11.1.4
