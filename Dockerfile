# BASE needs Python 3.11 or later with venv, as python3.
ARG BASE=python:3.12-slim-bookworm
FROM ${BASE}

ENV PATH=/opt/fertility/bin:$PATH \
    NUMBA_CACHE_DIR=/opt/kernels \
    NUMBA_CPU_NAME=generic \
    FERTILITY_CACHE_DIR=/var/cache/fertility

WORKDIR /src
COPY requirements.txt ./
RUN python3 -m venv /opt/fertility && pip install --no-cache-dir -r requirements.txt "redis==8.2.1"

COPY . ./
RUN pip install --no-cache-dir --no-deps . \
    && useradd --uid 10001 --create-home fertility \
    && install -d -o fertility /opt/kernels /var/cache/fertility

USER 10001
WORKDIR /home/fertility

# Compiles the kernels, for any processor of this architecture, and proves that they give the published numbers.
RUN fertility validate > /dev/null

EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "import http.client, sys; c = http.client.HTTPConnection('127.0.0.1', 8050, timeout=4); c.request('GET', '/healthz'); sys.exit(c.getresponse().status != 200)"]
CMD ["fertility", "serve", "--host", "0.0.0.0"]
