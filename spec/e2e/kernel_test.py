"""Samples for Jupyter's own conformance suite."""

import unittest

import jupyter_kernel_test


class ParsebookTests(jupyter_kernel_test.KernelTests):
    kernel_name = "parsebook"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = "console.log('hello, world')"
    code_stderr = "console.error('oh no')"
    completion_samples = [{"text": "%%llt", "matches": {"%%lltable"}}]
    complete_code_samples = ["1", "const x: number = 1", "%who", "%%grammar\nS -> a\n"]
    incomplete_code_samples = ["function f() {", "`text", "%%grammar\nS -> a"]
    invalid_code_samples = ["const = 1;", "%%nothing"]
    code_generate_error = "throw new Error('oh no')"
    code_execute_result = [{"code": "6 * 7", "result": "42"}]
    code_display_data = [{"code": "%%grammar\nS -> a", "mime": "text/html"}]
    code_history_pattern = "6 ? 7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "%%lltable"
    code_clear_output = "clearOutput()"


if __name__ == "__main__":
    unittest.main()
