# Serves docker-compose.yml over HTTPS. In .env, put
#   COMPOSE_FILE=docker-compose.yml:deploy/compose.https.yml
#   YOMI_CERTIFICATE=/path/to/chain-and-key.pem
#   YOMI_PUBLISH=0.0.0.0:443
# The file must be readable by the proxy's user, whose id is 99.

services:
  proxy:
    environment:
      CERTIFICATE: /run/certificate.pem
    volumes:
      - ${YOMI_CERTIFICATE:?set YOMI_CERTIFICATE in .env}:/run/certificate.pem:ro
