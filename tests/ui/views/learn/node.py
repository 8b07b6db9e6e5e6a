import json
import os
import shutil
import subprocess

import pytest

from fogi_ui.stage import modules


def in_node(module, expression, cases):
    """For each case, the value of an expression in it (`x`) and in a module of the stage (`m`)."""
    if not (node := shutil.which("node")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Node.js is not on the PATH.")
    script = f"""
        import {{ readFileSync }} from "node:fs";
        import * as m from "{(modules.FOLDER / module).as_uri()}";
        const value = (x) => {{
          try {{ return {expression}; }}
          catch (error) {{ return {{ error: error.constructor.name, heading: error.message }}; }}
        }};
        console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(value)));"""
    command = [node, "--input-type=module", "--eval", script]
    run = subprocess.run(command, input=json.dumps(cases), capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)
