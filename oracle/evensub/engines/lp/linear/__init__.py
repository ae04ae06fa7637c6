"""The linear program over the certificate's rows, and the searches that it guides."""
