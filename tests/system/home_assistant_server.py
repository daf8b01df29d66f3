"""usage: home_assistant_server.py FOLDER PORT [CERTIFICATE KEY]

The real Home Assistant core on 127.0.0.1, with its APIs and its demo devices. It keeps a long-lived
token in FOLDER/token, and prints "ready" once it is up. The `hass` command is of no use here,
because it always loads the frontend and, through that, analytics.
"""

# Home Assistant has a venv of its own, and its core must be imported first.
# mypy: disable-error-code="import-not-found"
# ruff: noqa: I001

import asyncio
import importlib
import signal
import sys
from datetime import timedelta
from pathlib import Path
from typing import Any

from homeassistant import core
from homeassistant import bootstrap, config_entries, loader
from homeassistant.auth.models import TOKEN_TYPE_LONG_LIVED_ACCESS_TOKEN
from homeassistant.components import demo, http
from homeassistant.components.config import area_registry, device_registry, entity_registry
from homeassistant.const import MAJOR_VERSION
from homeassistant.helpers import area_registry as areas
from homeassistant.helpers import device_registry as devices
from homeassistant.helpers import entity_registry as entities
from homeassistant.setup import async_setup_component

DEMO = ["light", "switch", "fan", "cover", "lock", "climate", "sensor", "binary_sensor"]
DEMO += ["media_player"]
PORCH = {"entity_id": "input_boolean.porch"}


async def loopback(*_: object) -> str:
    return "127.0.0.1"


async def boot(folder: Path, port: int, tls: list[str]) -> Any:
    config = {
        "homeassistant": {},
        "http": {
            "server_host": ["127.0.0.1"],
            "server_port": port,
            "ip_ban_enabled": False,
            **dict(zip(("ssl_certificate", "ssl_key"), tls, strict=False)),
        },
        "auth": {},
        "api": {},
        "websocket_api": {},
        "input_boolean": {"porch": {"name": "Porch"}},
        "input_number": {"level": {"min": 0, "max": 100, "step": 5, "initial": 30}},
        "input_select": {"mood": {"options": ["calm", "lively"]}},
        "scene": [{"name": "Evening", "entities": {"input_boolean.porch": "on"}}],
        "script": {"leave": {"sequence": [{"service": "input_boolean.turn_off", "target": PORCH}]}},
    }
    http.async_get_source_ip = loopback  # Otherwise it looks up a route to a public address.
    demo.COMPONENTS_WITH_CONFIG_ENTRY_DEMO_PLATFORM[:] = DEMO
    hass = core.HomeAssistant(str(folder))
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, config)
    await bootstrap.async_load_base_functionality(hass)
    name = "homeassistant.config" if MAJOR_VERSION < 2025 else "homeassistant.core_config"
    core_config = importlib.import_module(name)
    await core_config.async_process_ha_core_config(hass, {"name": "Cottage", "time_zone": "UTC"})
    # The demo declares these as dependencies, but the platforms above do not use them.
    hass.config.components.update({"conversation", "group", "zone"})
    for domain in [*config, "demo"]:
        if not await async_setup_component(hass, domain, config):
            sys.exit(f"{domain} failed to load")
    for registry in (area_registry, device_registry, entity_registry):
        registry.async_setup(hass)
    await hass.async_block_till_done()
    return hass


def furnish(hass: Any) -> None:
    """Puts one entity and one device in an area, gives a lock a code and a sensor a precision."""
    area = areas.async_get(hass).async_get_or_create
    registry = entities.async_get(hass)
    registry.async_update_entity("light.bed_light", area_id=area("Bedroom").id)
    device = registry.async_get("light.kitchen_lights").device_id
    devices.async_get(hass).async_update_device(device, area_id=area("Kitchen").id)
    registry.async_update_entity_options(
        "sensor.outside_humidity", "sensor", {"display_precision": 2}
    )
    registry.async_update_entity_options(
        "sensor.outside_temperature", "sensor", {"display_precision": 0}
    )
    lock = hass.data["lock"].get_entity("lock.kitchen_door")
    lock._attr_code_format = r"^\d{4}$"
    lock.async_write_ha_state()


async def main(folder: Path, port: int, tls: list[str]) -> None:
    hass = await boot(folder, port, tls)
    furnish(hass)
    if not (folder / "token").exists():
        user = await hass.auth.async_create_user("tester", group_ids=["system-admin"])
        refresh = await hass.auth.async_create_refresh_token(
            user,
            client_name="tests",
            token_type=TOKEN_TYPE_LONG_LIVED_ACCESS_TOKEN,
            access_token_expiration=timedelta(days=30),
        )
        (folder / "token").write_text(hass.auth.async_create_access_token(refresh))
    stop = asyncio.Event()
    asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stop.set)
    await hass.async_start()
    await hass.async_block_till_done()
    print("ready", flush=True)
    await stop.wait()
    await hass.async_stop()


if __name__ == "__main__":
    asyncio.run(main(Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3:]))
