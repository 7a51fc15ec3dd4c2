limits <- list(lags = 1000L, replicates = 1000000L, threads = 1024L, kernel_points = 20000L)
