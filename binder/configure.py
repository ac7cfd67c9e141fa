"""Sets up the Jupyter of this Python environment for kdvlab's kernel and notebooks."""

import json
import subprocess
import sys
from pathlib import Path

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
FIRST_PAGE = "/lab/tree/notebooks/00-start-here.ipynb"
SETTINGS: dict[str, dict[str, dict[str, object]]] = {
    "jupyter_server_config.json": {
        "KernelSpecManager": {"allowed_kernelspecs": ["kdvlab", "python3"]},
        "MappingKernelManager": {"default_kernel_name": "kdvlab"},
    },
    "jupyter_lab_config.json": {"LabApp": {"default_url": FIRST_PAGE}},
    # The default command of Binder's image is "jupyter notebook".
    "jupyter_notebook_config.json": {"JupyterNotebookApp": {"default_url": FIRST_PAGE}},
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


def trust_notebooks() -> None:
    """Jupyter shows the controls of a stored animation only in a notebook that it trusts."""
    numbered = sorted(NOTEBOOKS.glob("[0-9][0-9]-*.ipynb"))
    subprocess.run([sys.executable, "-m", "jupyter", "trust", *numbered], check=True)


if __name__ == "__main__":
    configure(Path(sys.prefix, "etc", "jupyter"))
    trust_notebooks()
