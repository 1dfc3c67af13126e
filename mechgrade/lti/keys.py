"""The keys with which this tool signs what it sends."""

import hashlib
import json
from base64 import urlsafe_b64encode
from datetime import timedelta
from functools import lru_cache
from typing import Any, cast

import jwt
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from jwt.algorithms import RSAAlgorithm

from mechgrade.lti.models import SigningKey

KEY_BITS = 2048
OLD_KEY_DAYS = 7


def current_key() -> SigningKey:
    # Two processes may each make a first key. Both are published, and the newer one signs.
    return SigningKey.objects.filter(published_until=None).first() or _new_key()


def published_keys() -> QuerySet[SigningKey]:
    current_key()
    return SigningKey.objects.filter(Q(published_until=None) | Q(published_until__gt=timezone.now()))


def key_set() -> dict[str, list[dict[str, str]]]:
    return {"keys": [_jwk(key.public_pem) for key in published_keys()]}


def sign(claims: dict[str, Any]) -> str:
    key = current_key()
    return jwt.encode(claims, _private_key(key.private_pem), "RS256", {"kid": _jwk(key.public_pem)["kid"]})


@transaction.atomic
def rotate_key(*, withdraw_old: bool = False) -> None:
    old = SigningKey.objects.exclude(pk=_new_key().pk)
    if withdraw_old:
        old.delete()
    else:
        until = timezone.now() + timedelta(days=OLD_KEY_DAYS)
        old.filter(published_until=None).update(published_until=until, private_pem="")


def _new_key() -> SigningKey:
    key, pem = rsa.generate_private_key(public_exponent=65537, key_size=KEY_BITS), serialization.Encoding.PEM
    private = key.private_bytes(
        pem, serialization.PrivateFormat.TraditionalOpenSSL, serialization.NoEncryption()
    )
    public = key.public_key().public_bytes(pem, serialization.PublicFormat.SubjectPublicKeyInfo)
    return SigningKey.objects.create(private_pem=private.decode(), public_pem=public.decode())


@lru_cache(maxsize=1)
def _private_key(pem: str) -> rsa.RSAPrivateKey:
    """Loading a key checks its primes, which takes far longer than signing with it."""
    return cast(rsa.RSAPrivateKey, serialization.load_pem_private_key(pem.encode(), password=None))


def _jwk(public_pem: str) -> dict[str, str]:
    """The `kid` is the key's RFC 7638 thumbprint. LMSs cache it, so it must never change."""
    key = cast(rsa.RSAPublicKey, serialization.load_pem_public_key(public_pem.encode()))
    exported = RSAAlgorithm.to_jwk(key, as_dict=True)
    required = {name: exported[name] for name in ("e", "kty", "n")}
    thumbprint = hashlib.sha256(json.dumps(required, separators=(",", ":")).encode()).digest()
    kid = urlsafe_b64encode(thumbprint).decode().rstrip("=")
    return required | {"kid": kid, "alg": "RS256", "use": "sig"}
