-- Runs one case and describes its results, or its error, on one line. Every implementation runs this same code.
local function show(value, depth)
  local kind = type(value)
  if kind == 'string' then
    return '"' .. value:gsub('[^ -~]', function(c) return '\\' .. c:byte() end) .. '"'
  elseif kind == 'number' then
    return value ~= value and 'nan' or tostring(value)
  elseif kind == 'table' and depth < 5 then
    local parts = {}
    for k, v in next, value do parts[#parts + 1] = show(k, depth + 1) .. '=' .. show(v, depth + 1) end
    table.sort(parts)
    return '{' .. table.concat(parts, ',') .. '}'
  end
  return kind == 'boolean' and tostring(value) or kind
end

local function all(...)
  local parts = {}
  for i = 1, select('#', ...) do parts[i] = show((select(i, ...)), 0) end
  return table.concat(parts, ' ')
end

local function report(source)
  local chunk, problem = loadstring(source, '=case')
  return chunk and all(pcall(chunk)) or 'syntax ' .. all(problem)
end
