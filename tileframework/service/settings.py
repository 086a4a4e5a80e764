"""How a server is set up. A flag overrides the TILEFRAMEWORK_* variable of the same name."""

from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    Field,
    PlainValidator,
    SecretStr,
    ValidationError,
    model_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from tileframework.jobs.running.cluster_settings import ClusterSettings
from tileframework.model.base import explain
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import ENVIRONMENT_PREFIX
from tileframework.model.numbers import Natural, Positive
from tileframework.service.addresses import Address, read_address
from tileframework.service.credentials import read_pem, read_tokens

_Address = Annotated[Address, PlainValidator(lambda value: read_address(str(value)))]

LEAST_WORKER_MEMORY = 300_000_000
"""The interpreter, its libraries and a second thread take most of this before any work is done."""


def _is_enough(memory: int) -> int:
    if memory < LEAST_WORKER_MEMORY:
        raise InvalidInputError(f"a worker needs at least {LEAST_WORKER_MEMORY:,} bytes to run")
    return memory


def _usable_cores() -> int:
    """Dask's count heeds affinity masks and containers' quotas."""
    from dask.system import cpu_count

    return min(int(cpu_count()), 1024)


class Settings(BaseSettings):
    """The `serve` command describes each of these."""

    model_config = SettingsConfigDict(
        env_prefix=ENVIRONMENT_PREFIX, env_ignore_empty=True, frozen=True
    )

    listen: Annotated[_Address, NoDecode] = Address("127.0.0.1", 50051)
    data_dir: Path | None = None
    workers: Annotated[Positive, Field(le=1024)] = Field(default_factory=_usable_cores)
    queue: Annotated[Natural, Field(le=1024)] = 32
    worker_memory: Annotated[Positive, Field(lt=2**63), AfterValidator(_is_enough)] = 8_000_000_000
    drain_seconds: float = Field(5, ge=0, le=86_400)
    token: SecretStr | None = None
    token_file: Path | None = None
    allow_anonymous: bool = False
    tls_cert: Path | None = None
    tls_key: Path | None = None
    scheduler: str | None = None
    scheduler_ca: Path | None = None
    scheduler_cert: Path | None = None
    scheduler_key: Path | None = None
    metrics: Annotated[_Address | None, NoDecode] = None

    @model_validator(mode="after")
    def _is_guarded(self) -> Self:
        if not (self.listen.is_loopback or self.token or self.token_file or self.allow_anonymous):
            raise InvalidInputError(
                f"other machines can reach {self.listen}: give --token or --token-file, "
                "or --allow-anonymous to let anyone in"
            )
        if bool(self.tls_cert) != bool(self.tls_key):
            raise InvalidInputError("give both --tls-cert and --tls-key, or neither")
        return self

    @model_validator(mode="after")
    def _scheduler_is_guarded(self) -> Self:
        scheme, _, address = (self.scheduler or "").rpartition("://")
        files = self.scheduler_ca, self.scheduler_cert, self.scheduler_key
        flags = "--scheduler-ca, --scheduler-cert and --scheduler-key"
        if scheme not in ("", "tcp", "tls"):
            raise InvalidInputError("--scheduler must be tcp://HOST:PORT or tls://HOST:PORT")
        if not all(files) if scheme == "tls" else any(files):
            raise InvalidInputError(f"--scheduler tls://HOST:PORT goes with all of {flags}")
        if self.scheduler and not read_address(address).is_loopback and scheme != "tls":
            raise InvalidInputError(
                f"Dask runs whatever it is sent, so off loopback it needs tls:// and {flags}"
            )
        return self

    def cluster(self) -> ClusterSettings:
        if not (self.scheduler_ca and self.scheduler_cert and self.scheduler_key):
            return ClusterSettings(self.workers, self.scheduler)
        files = self.scheduler_ca, self.scheduler_cert, self.scheduler_key
        for file in files:
            read_pem(file)  # Otherwise a wrong path would come to light only with the first batch.
        authority, certificate, key = (str(file.parent.resolve() / file.name) for file in files)
        return ClusterSettings(self.workers, self.scheduler, (authority, certificate, key))

    def tokens(self) -> list[str]:
        given = [] if self.token is None else [self.token.get_secret_value()]
        return given + (read_tokens(self.token_file) if self.token_file else [])


def read_settings(**flags: Any) -> Settings:
    """The settings from these flags and the environment. A flag that is None was not given."""
    try:
        return Settings(**{name: value for name, value in flags.items() if value is not None})
    except ValidationError as error:
        raise explain(Settings, error.errors()[0]) from None
