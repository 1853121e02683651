name: shop
provider: aws
stage: ${STAGE:-dev}
isolate_stages: true
tags: {Team: Käse, Cost: 010}
app: wsgi:app
features:
  users: [shop.users, accounts]
paths:
  source: .
  features: shop/features
  shared: shop\shared
  requirements: .
  include: [.]
  exclude: [tests/**]
x-sizes: &sizes
  memory: "512"
  timeout: ${TIMEOUT:-20}
globals:
  <<: *sizes
  runtime: python3.12
  log_retention: 30
  architectures: [arm64]
  snap_start: yes
  vpc: {subnet_ids: [subnet-1], security_group_ids: sg-1}
api:
  endpoint_type: PRIVATE
  vpc_endpoint_ids: [vpce-1]
  cors:
    allow_origin: https://a.example.com, https://b.example.com
    allow_methods: [get, options]
    allow_headers: [X-Id]
    expose_headers: [ETag]
    max_age: 600
    allow_credentials: true
  auth:
    type: lambda
    name: Gate
    function_arn: arn:aws:lambda:eu-west-1:123456789012:function:gate
    ttl: 0
    identity: {header: X-Ticket}
  api_keys: abc123
  usage_plan: {rate: 1.5, burst: 2, quota: 3, period: DAY}
  domain:
    domain_name: api.example.com
    base_path: /v1/
    certificate_arn: arn:aws:acm:eu-west-1:123456789012:certificate/1
    route53: {hosted_zone_id: Z1}
  binary_media_types: [image/png]
  minimum_compression_size: 1024
  integration_timeout: 20
  discovery: true
env:
  CITY: İzmir 🌍
  MOTD: |
    two
    lines
env_file: .env
secrets_kms: shop/secrets
init_app: [shop.errors.register]
alarms:
  errors: {threshold: 2, period: 60}
  throttles: {threshold: 3, period: 120}
  duration: {threshold_pct: 75, period: 180}
  sns_topic_arn: arn:aws:sns:eu-west-1:123456789012:alerts
