# The paper's analysis of the temperatures at De Bilt, after paper-measures.R. It needs KNMI's two
# files in the folder knmi/ under FTSDENOISE_DATA. The vignette shows these chunks by their names.

## ---- debilt-fit
files <- file.path(
  Sys.getenv("FTSDENOISE_DATA"), "knmi", c("uurgeg_260_2011-2020.zip", "uurgeg_260_2021-2030.zip")
)
temperature <- read_knmi(files, from = "2012-05-17", to = "2023-05-14")
anomaly <- deseasonalize(temperature, bandwidth = 15, scale = TRUE)
optimal <- denoise(anomaly, d = 4, method = "mise")
orthogonal <- denoise(anomaly, d = 4, method = "orthogonal")
components <- denoise(anomaly, d = 5, method = "pca")

## ---- debilt-figures
set.seed(307)
selected <- select_dimension(anomaly, max_d = 8, replicates = 100)
eigenvalues <- dfpca(anomaly, d = 4)$eigenvalues[1:4]
noise <- noise_level(optimal)
orthogonal_noise <- noise_level(orthogonal)
debilt_forecasts <- one_step_forecasts(anomaly, d = 4, components = 5)
debilt <- c(
  d = selected$d, dimensions(optimal)[c("noise", "parallel", "perpendicular")],
  first_share = eigenvalues[[1]] / sum(eigenvalues),
  second_share = sum(eigenvalues[1:2]) / sum(eigenvalues),
  noise[c("removed", "remaining", "level")],
  optimal_share = noise[["removed"]] / noise[["level"]],
  orthogonal_level = orthogonal_noise[["level"]],
  orthogonal_share = orthogonal_noise[["removed"]] / orthogonal_noise[["level"]],
  uncut = uncut_reading(anomaly, optimal),
  forecast_errors(debilt_forecasts, anomaly)
)
