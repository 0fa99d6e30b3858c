-- Edits a spec in headless Neovim, set up by the very lines of the manual. Run by .ci/check-editors,
-- in an empty folder and with `lexgen` on the PATH. $MANUAL is the path of docs/editors.md.

local function expect(found, wanted)
  assert(vim.deep_equal(found, wanted), vim.inspect({ found = found, wanted = wanted }))
end

local function await(what, condition)
  for _ = 1, 3000 do
    if condition() then return end
    vim.wait(20)
  end
  error('never came: ' .. what)
end

local function lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
end

local function await_diagnostics(count)
  await(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  return vim.diagnostic.get(0)
end

--- Puts the cursor on `text`, and gives Neovim's own parameters for that place.
local function go_to(text)
  assert(vim.fn.search('\\V' .. text, 'cw') > 0, text)
  return vim.lsp.util.make_position_params(0, 'utf-16')
end

local function ask(method, params)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000)))
  return assert(response.result, vim.inspect(response))
end

local function test()
  local manual = table.concat(vim.fn.readfile(vim.env.MANUAL), '\n')
  assert(loadstring(manual:match('```lua\n(.-)```')))()
  vim.fn.writefile({ 'DIGIT [0-9]' }, 'shared.l')
  vim.fn.writefile({ '%include "shared.l"', '%%', '"😀"{DIGT}+ 1', '[a-z]+ 2' }, 'calc.l')
  vim.cmd('edit calc.l')
  local spec = vim.api.nvim_get_current_buf()

  -- Neovim turns UTF-16 into its own columns, which are bytes.
  local fault = await_diagnostics(1)[1]
  expect({ fault.lnum, lines(spec)[3]:sub(fault.col + 1, fault.end_col) }, { 2, '{DIGT}' })

  local place = go_to('DIGT')
  local range = { start = place.position, ['end'] = place.position }
  local fixes = ask('codeAction', { textDocument = place.textDocument, range = range, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, 'utf-16')
  expect(lines(spec)[3], '"😀"{DIGIT}+ 1')
  await_diagnostics(0)

  vim.api.nvim_buf_set_lines(spec, -1, -1, true, { 'if yy.less(1);' })
  expect(await_diagnostics(1)[1].code, 'shadowed-rule')
  local hover = ask('hover', go_to('if yy')).contents.value
  assert(hover:find('rule 2 (line 4)', 1, true), hover)

  local labels = vim.tbl_map(function(item) return item.label end, ask('completion', go_to('less')))
  assert(vim.tbl_contains(labels, 'push_state'), vim.inspect(labels))
  local outline = ask('documentSymbol', { textDocument = place.textDocument })
  expect({ outline[1].name, #outline[1].children }, { 'INITIAL', 3 })

  go_to('DIGIT')
  vim.lsp.buf.rename('NUMERAL')
  await('the new name', function() return lines(spec)[3] == '"😀"{NUMERAL}+ 1' end)
  -- Neovim tells the server of the change in the other buffer a moment later.
  await('the new definition', function()
    return ask('hover', go_to('NUMERAL')).contents.value:find('[0-9]', 1, true) ~= nil
  end)
  vim.lsp.buf.definition()
  await('the included file', function() return vim.fn.expand('%:t') == 'shared.l' end)
  expect(lines(0), { 'NUMERAL [0-9]' })
end

local passed, failure = xpcall(test, debug.traceback)
io.stderr:write(passed and 'Neovim: passed\n' or failure .. '\n')
vim.cmd(passed and 'qall!' or 'cquit!')
