FROM python:3.12-slim AS build
COPY . /source
RUN python -m venv /opt/tileframework \
    && /opt/tileframework/bin/pip install --no-cache-dir /source

FROM python:3.12-slim
COPY --from=build /opt/tileframework /opt/tileframework
# A new volume takes its owner from the folder that it is mounted on.
RUN useradd --uid 10001 --create-home tiler \
    && install -d -o tiler -g tiler -m 700 /data /secrets/service /secrets/cluster
ENV PATH=/opt/tileframework/bin:$PATH TILEFRAMEWORK_DATA_DIR=/data
USER tiler
WORKDIR /home/tiler
EXPOSE 50051
# This will not start without a token: set TILEFRAMEWORK_TOKEN, or use docker-compose.yml.
CMD ["tileframework", "serve", "--listen", "0.0.0.0:50051"]
