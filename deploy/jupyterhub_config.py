"""JupyterHub for a class that uses Parsebook. docs/deployment.md says how to install both."""

c = get_config()  # noqa: F821

# Students log in with their accounts on this machine. Any other authenticator serves as well.
c.Authenticator.allow_all = True
c.Authenticator.admin_users = {"lecturer"}

# Put a web server with TLS in front of this address.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

# A whole room logs in within one minute, and servers are slow to start on a busy machine.
c.JupyterHub.concurrent_spawn_limit = 0
c.Spawner.start_timeout = 300
c.Spawner.http_timeout = 300

# At each start, a student gets the chapters that they lack. Their own files are never replaced.
c.Spawner.cmd = ["sh", "-c", 'parsebook course "$HOME/workbook" && exec jupyterhub-singleuser "$@"', "sh"]
c.Spawner.default_url = "/lab/tree/workbook/00-tour.ipynb"
c.Spawner.env_keep = ["PATH", "LANG", "LC_ALL"]

# Megabytes that one cell may use. Every chapter runs within this.
c.Spawner.environment = {"PARSEBOOK_MAX_MEMORY": "512"}

# Each open notebook has a kernel, and students seldom close one, so idle kernels end after half an hour.
c.Spawner.args = [
    "--MappingKernelManager.default_kernel_name=parsebook",
    "--MappingKernelManager.cull_idle_timeout=1800",
    "--MappingKernelManager.cull_connected=True",
    "--ServerApp.shutdown_no_activity_timeout=3600",
]
