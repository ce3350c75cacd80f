"""The rate at which the reading process becomes the limit: reader.py INPUT DIALECT OUTPUT.

However many workers there are, one process cuts the input into chunks and writes the results.
The records divided by that process's own CPU time are the most that workers could be fed.
"""

import sys
import time

from marcbridge import convert_file

WORKERS = 2

if __name__ == "__main__":
    source, target, output = sys.argv[1:]
    wall, own = time.perf_counter(), time.process_time()
    records = convert_file(source, output, target=target, jobs=WORKERS).read
    wall, own = time.perf_counter() - wall, time.process_time() - own
    print(
        f"{records:,} records in {wall:.1f} s on {WORKERS} workers: {records / wall:,.0f} a second"
    )
    print(f"The reading process worked for {own:.1f} s: {records / own:,.0f} records a second")
