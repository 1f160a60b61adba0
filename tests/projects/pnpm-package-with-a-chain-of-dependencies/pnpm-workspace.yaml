packages: [apps/*, libs/*]
