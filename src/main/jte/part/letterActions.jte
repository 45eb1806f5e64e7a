<button formaction="/console/dead/replay" class="primary">Replay</button>
<button formaction="/console/dead/download">Download</button>
<button formaction="/console/dead/drop" class="danger">Drop…</button>
