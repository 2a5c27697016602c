from contextlib import ExitStack

import pytest
from editors.neovim_user import NEOVIMS, neovim
from protocol.support import ROOT, SMTSEQ


@pytest.fixture(params=NEOVIMS)
def start(request, tmp_path):
    """Starts Neovim with the plugin of this checkout and the given fields for setup()."""
    with ExitStack() as stack:

        def start(options="", command=SMTSEQ, **others):
            init = f"""
                vim.opt.runtimepath:append([[{ROOT}/editors/nvim]])
                require("smtseq").setup({{ server = {{ cmd = {{ [[{command}]], "lsp" }} }} }})
                require("smtseq").setup({{ {options} }})
            """
            return stack.enter_context(neovim(request.param, tmp_path, init, **others))

        yield start


@pytest.fixture
def user(start):
    return start()
