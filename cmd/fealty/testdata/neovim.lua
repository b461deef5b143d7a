local function await(what, holds) assert(vim.wait(15000, holds, 10), what) end
local function line(n) return vim.api.nvim_buf_get_lines(0, n, n + 1, true)[1] end
local function ask(method, row, column, name)
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, {
    textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = row, character = column }, newName = name,
  }, 15000))
  return assert(answer.result, vim.inspect(answer))
end

vim.cmd("edit parts/é.fea")
vim.api.nvim_buf_set_lines(0, 1, 2, true, { (line(1):gsub("c]", "zz]")) })
await("a message", function() return #vim.diagnostic.get(0) == 1 end)
local message = vim.diagnostic.get(0)[1]
assert(line(1):sub(message.col + 1, message.end_col) == "zz", vim.inspect(message))
vim.api.nvim_buf_set_text(0, 1, message.col, 1, message.end_col, { "c" })
await("no message", function() return #vim.diagnostic.get(0) == 0 end)

assert(ask("hover", 1, 43).contents.value:find("[a b]", 1, true))
assert(ask("definition", 1, 43)[1].uri:find("main.fea$"))
vim.lsp.util.apply_workspace_edit(ask("rename", 1, 43, "lower"), "utf-16")
assert(line(1):find("[@lower c]", 1, true), line(1))
vim.cmd("hide buffer main.fea")
assert(line(0) == "@lower = [a b];", line(0))
vim.cmd("qall!")
