"""Write a run down: its `counts`, as `text` and for `ci`, and the `failure_folder`."""
