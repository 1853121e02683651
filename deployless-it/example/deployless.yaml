name: directory
stage: dev
isolate_stages: true

globals:
  runtime: ${PYTHON_RUNTIME:-python3.13}
  memory: 256
  timeout: 15
  log_retention: 14

api:
  cors:
    allow_origin: "*"
    allow_methods: [GET, POST, DELETE, OPTIONS]
    allow_headers: [Content-Type, Authorization]

env:
  SESSION_HOURS: "12"
