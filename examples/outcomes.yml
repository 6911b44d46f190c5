paid: success
declined: failure
failed: failure
