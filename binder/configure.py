"""Makes kdvlab the default kernel of this Python environment, and its only Java one."""

import json
import sys
from pathlib import Path

SETTINGS: dict[str, dict[str, dict[str, object]]] = {
    "jupyter_server_config.json": {
        "KernelSpecManager": {"allowed_kernelspecs": ["kdvlab", "python3"]},
        "MappingKernelManager": {"default_kernel_name": "kdvlab"},
    },
    "jupyter_lab_config.json": {
        "LabApp": {"default_url": "/lab/tree/notebooks/00-start-here.ipynb"}
    },
}


def configure(folder: Path) -> None:
    """Settings that are there already stay as they are."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, sections in SETTINGS.items():
        file = folder / name
        config = json.loads(file.read_text(encoding="utf-8")) if file.exists() else {}
        for section, values in sections.items():
            config[section] = {**values, **config.get(section, {})}
        file.write_text(json.dumps(config, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    configure(Path(sys.prefix, "etc", "jupyter"))
