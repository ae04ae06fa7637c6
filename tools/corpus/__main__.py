"""Write the corpus, solving and proving each instance afresh."""

import argparse
import json
from pathlib import Path

import evensub_certificates
from evensub.files import write_text
from evensub.fuzzing.cases.oracle import truth
from evensub.instance import Instance
from evensub.problems import CONNECTED
from tools.corpus.flags import flags_of
from tools.corpus.sources import instances


def line(name: str, instance: Instance) -> str:
    result = truth(instance, None)
    if not result.proved:
        raise SystemExit(f"{name} is not decided: {result.reason}")
    entry = {
        "name": f"{instance.problem}/{name}",
        "flags": flags_of(name, instance, result),
        "instance": instance.to_esub(),
        "certificate": result.certificate,
    }
    return json.dumps(entry, separators=(",", ":")) + "\n"


def main() -> None:
    shipped = Path(evensub_certificates.__file__).parent / "corpus"
    parser = argparse.ArgumentParser(prog="python -m tools.corpus", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=shipped)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for problem in CONNECTED:
        named = sorted(instances(problem), key=lambda pair: (len(pair[1].edges), pair[1].n))
        text = "".join(line(name, instance) for name, instance in named)
        write_text(folder / f"{problem}.jsonl", text)
        print(f"{problem}: {len(named):,} entries, {len(text):,} bytes")


if __name__ == "__main__":
    main()
