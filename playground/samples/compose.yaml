# The services behind the tide tables.
x-defaults: &defaults
  restart: unless-stopped
  mem_limit: 256m

services:
  web:
    <<: *defaults
    image: "harbour/web:1.10"
    ports: [8080, 8443]
    command: >
      serve --tables /data
      --refresh 15m
  gauge:
    <<: *defaults
    image: harbour/gauge
    environment:
      - STATION=Aberdeen # 57.1436 N
