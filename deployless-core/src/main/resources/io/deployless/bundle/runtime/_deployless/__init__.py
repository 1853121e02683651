"""What runs between Lambda and the app. The compiler puts it into every bundle."""
