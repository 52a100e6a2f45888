-- wrk asks in turn for the lines of a file: a path, then any ETag and screen's key.

local requests, asked = {}, 0

function init(arguments)
  for line in io.lines(arguments[1]) do
    local path, etag, key = line:match("(%S+) ?(%S*) ?(%S*)")
    local headers = {["Accept-Encoding"] = "gzip", ["Accept-Language"] = "en"}
    if etag ~= "" then headers["If-None-Match"] = etag end
    if key ~= "" then headers["Waqt-Key"] = key end
    if arguments[2] then headers["Connection"] = arguments[2] end
    requests[#requests + 1] = wrk.format("GET", path, headers)
  end
end

function request()
  asked = asked + 1
  return requests[asked % #requests + 1]
end

function done(summary, latency)
  local errors = summary.errors
  local failures = errors.connect + errors.read + errors.write + errors.status + errors.timeout
  print(summary.requests, summary.duration, latency:percentile(99), failures)
end
