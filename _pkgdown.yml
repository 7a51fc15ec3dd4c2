template:
  bootstrap: 5

reference:
  - title: Take in data
    contents:
      - as_curves
      - read_curves
      - read_knmi
      - deseasonalize
  - title: Work with curves
    contents:
      - print.curves
      - plot.curves
      - autoplot.curves
      - curves-parts
      - curves-arithmetic
      - curves-convert
  - title: Denoise
    contents:
      - denoise
      - fitted.ftsdenoise_fit
      - confint.ftsdenoise_fit
      - components.ftsdenoise_fit
      - impute
      - find_outliers
  - title: Read and check a fit
    contents:
      - print.ftsdenoise_fit
      - plot.ftsdenoise_fit
      - fit_diagnostics
      - white_noise_test
      - autocorrelation
      - dimensions
      - noise_level
      - basis
      - coef.ftsdenoise_fit
      - tidiers
  - title: Forecast
    contents:
      - forecast.ftsdenoise_fit
      - ftsdenoise_forecast
      - aggregate.ftsdenoise_forecast
      - simulate.ftsdenoise_fit
      - accuracy.ftsdenoise_forecast
      - backtest
      - ftsdenoise_backtest
      - plot.ftsdenoise_backtest
  - title: The paper's building blocks
    contents:
      - lag_covariance
      - dfpca
      - print.ftsdenoise_dfpca
      - select_dimension
      - print.ftsdenoise_dimension
      - projector
      - simulate_curves
      - ftsdenoise_simulation
  - title: Large data and many series
    contents:
      - curve_moments
      - update.ftsdenoise_fit
      - denoise_each
      - ftsdenoise-limits

articles:
  - title: Manual
    navbar: ~
    contents:
      - ftsdenoise
      - cases
      - methods
      - forecasting
      - paper
      - speed
