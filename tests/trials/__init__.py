"""Small folders, each with the verdict that every checker must give. test_verify.py and mutate.py
run them."""

from . import certificates, folders

GROUPS = {function.__name__: function for module in (certificates, folders)
          for function in module.GROUPS}
