FROM python:3.11-slim AS build
RUN python -m venv /opt/mechgrade
WORKDIR /source
COPY . .
# As constraints, the pins fix every version but bring in none of the development tools.
RUN /opt/mechgrade/bin/pip install --no-cache-dir --constraint requirements.txt .

FROM python:3.11-slim
RUN useradd --create-home --uid 10001 mechgrade
COPY --from=build /opt/mechgrade /opt/mechgrade
# The data directory has only locks and the scheduler's notes: all that matters is in PostgreSQL.
ENV PATH=/opt/mechgrade/bin:$PATH MECHGRADE_DATA=/home/mechgrade/data PYTHONUNBUFFERED=1
USER mechgrade
WORKDIR /home/mechgrade
EXPOSE 8000
CMD ["mechgrade", "--help"]
