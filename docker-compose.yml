# docker compose up --build --detach --scale worker=4
# export TILEFRAMEWORK_TOKEN=$(docker compose exec -T service cat /secrets/service/token)

x-common: &common
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-after-secrets: &after-secrets
  secrets:
    condition: service_completed_successfully

x-dask: &dask
  DASK_DISTRIBUTED__COMM__REQUIRE_ENCRYPTION: "True"
  # Dask always listens for HTTP. Leave it only the health check, on the container's loopback.
  DASK_DISTRIBUTED__SCHEDULER__HTTP__ROUTES: "['distributed.http.health']"
  DASK_DISTRIBUTED__WORKER__HTTP__ROUTES: "['distributed.http.health']"
  # Dask would keep its last 1,000 messages, and each may hold a chunk of items.
  DASK_DISTRIBUTED__ADMIN__LOW_LEVEL_LOG_LENGTH: "0"

x-health: &health
  interval: 15s
  timeout: 10s
  start_period: 30s

services:
  secrets:
    <<: *common
    restart: "no"
    command: >-
      python -m tileframework.service.secrets /secrets/service/token /secrets/cluster/dask.pem
    volumes:
      - service-secrets:/secrets/service
      - cluster-secrets:/secrets/cluster

  scheduler:
    <<: *common
    command: >-
      dask scheduler --protocol tls --host=scheduler --port 8786
      --no-dashboard --dashboard-address 127.0.0.1:8787
      --tls-ca-file /secrets/cluster/dask.pem
      --tls-cert /secrets/cluster/dask.pem
      --tls-key /secrets/cluster/dask.pem
    environment: *dask
    depends_on: *after-secrets
    volumes:
      - cluster-secrets:/secrets/cluster:ro
    healthcheck:
      <<: *health
      test:
        - CMD
        - python
        - -c
        - |
          from http.client import HTTPConnection
          dask = HTTPConnection("127.0.0.1:8787")
          dask.request("GET", "/health")
          assert dask.getresponse().status == 200

  # Each worker answers one item of a batch at a time, and keeps a thread for other batches.
  worker:
    <<: *common
    command: >-
      dask worker tls://scheduler:8786 --nthreads 2 --no-nanny --memory-limit 0
      --no-dashboard --dashboard-address 127.0.0.1:8788
      --tls-ca-file /secrets/cluster/dask.pem
      --tls-cert /secrets/cluster/dask.pem
      --tls-key /secrets/cluster/dask.pem
    environment: *dask
    depends_on:
      scheduler:
        condition: service_healthy
    deploy:
      replicas: 2
    volumes:
      - cluster-secrets:/secrets/cluster:ro
    healthcheck:
      <<: *health
      test:
        - CMD
        - python
        - -c
        - |
          from http.client import HTTPConnection
          dask = HTTPConnection("127.0.0.1:8788")
          dask.request("GET", "/health")
          assert dask.getresponse().status == 200

  service:
    <<: *common
    command: >-
      tileframework serve --listen 0.0.0.0:50051 --data-dir /data
      --token-file /secrets/service/token
      --scheduler tls://scheduler:8786
      --scheduler-ca /secrets/cluster/dask.pem
      --scheduler-cert /secrets/cluster/dask.pem
      --scheduler-key /secrets/cluster/dask.pem
    depends_on: *after-secrets
    stop_grace_period: 30s
    ports:
      - 127.0.0.1:50051:50051
    volumes:
      - data:/data
      - service-secrets:/secrets/service:ro
      - cluster-secrets:/secrets/cluster:ro
    healthcheck:
      <<: *health
      test:
        - CMD
        - python
        - -c
        - |
          import grpc
          from grpc_health.v1 import health_pb2, health_pb2_grpc
          channel = grpc.insecure_channel("127.0.0.1:50051", [("grpc.enable_http_proxy", 0)])
          answer = health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest())
          assert answer.status == answer.SERVING

volumes:
  data:
  service-secrets:
  cluster-secrets:
