FROM python:3.13-slim

ENV PIP_NO_CACHE_DIR=1 PIP_ROOT_USER_ACTION=ignore PYTHONUNBUFFERED=1 WAQT_DATA_DIR=/data

COPY requirements-pictures.txt /src/
RUN pip install -r /src/requirements-pictures.txt
COPY . /src
RUN pip install --no-deps /src \
    && useradd --uid 1000 --create-home waqt \
    && install -d -o waqt -g waqt /data

USER waqt
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=10s --start-period=120s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz')"]
CMD ["waqt", "serve", "--host", "0.0.0.0"]
