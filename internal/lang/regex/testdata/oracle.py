"""Answers each line [pattern, subject, template] with what the re module makes of it."""

import json
import re
import sys
import warnings


def spans(match):
    if not match:
        return []
    return [len(match.string[:at].encode()) if at >= 0 else -1 for span in match.regs for at in span]


def outcome(pattern, subject, template):
    try:
        compiled = re.compile(pattern)
    except (re.error, ValueError, OverflowError):
        return {}
    found = {"Valid": True, "Search": spans(compiled.search(subject))}
    found["Full"] = spans(compiled.fullmatch(subject))
    try:
        found["Replaced"] = compiled.sub(template, subject)
    except (re.error, IndexError):
        found["BadTemplate"] = True
    return found


warnings.simplefilter("ignore")
warnings.filterwarnings("error", "bad character in group name")  # an error from Python 3.12
for line in sys.stdin.buffer:
    case = json.loads(line)
    try:
        print(json.dumps(outcome(*case)))
    except DeprecationWarning:
        print(json.dumps({"Unsure": True}))
    except SystemError:  # re found its own groups to be wrong
        print(json.dumps({"Unsure": True}))
