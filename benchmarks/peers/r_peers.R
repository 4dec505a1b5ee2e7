# Rscript r_peers.R PACKAGE WORK...: times an R package on the inputs in the working folder. It prints a line for each
# piece of work: its name, the CPU seconds of one unit, and its answers.
arguments <- commandArgs(trailingOnly = TRUE)
suppressMessages(library(arguments[1], character.only = TRUE))

rows <- function(name) unname(as.matrix(read.table(paste0(name, ".txt"))))
returns <- scan("returns.txt", quiet = TRUE)
windows <- lapply(rows("fresh_starts"), function(first) returns[first + 1:1000])

# R's clock counts milliseconds, so a pass repeats the work for a third of a second. The least of three passes counts.
timed <- function(inputs, work, answer) {
  cpu <- function() sum(proc.time()[c("user.self", "sys.self")])
  best <- Inf
  for (pass in 1:3) {
    started <- cpu()
    units <- 0
    while (cpu() - started < 0.33) {
      results <- lapply(inputs, work)
      units <- units + length(inputs)
    }
    best <- min(best, (cpu() - started) / units)
  }
  c(best, unlist(Map(answer, results, inputs)))
}

peers <- list(
  tseries = function() {  # From its default start it is slower, and often stops short of the optimum.
    timed(windows, function(x) suppressWarnings(garch(x, trace = FALSE, start = c(0.05 * var(x), 0.05, 0.9))),
          function(fit, x) sqrt(sum(coef(fit) * c(1, x[1000]^2, fit$fitted.values[1000, 1]^2))))
  },
  fGarch = function() {
    timed(windows, function(x) suppressWarnings(garchFit(~ garch(1, 1), x, trace = FALSE)),
          function(fit, x) predict(fit, n.ahead = 1)$standardDeviation)
  },
  evd = function() {
    timed(asplit(rows("excesses"), 1), function(x) fpot(as.vector(x), threshold = 0, std.err = FALSE),
          function(fit, x) qgpd(0.9, scale = fit$estimate[["scale"]], shape = fit$estimate[["shape"]]))
  },
  quadprog = function() {
    moments <- rows("moments")
    assets <- ncol(moments)
    covariance <- moments[-1, ]
    constraints <- cbind(1, moments[1, ], diag(assets))
    timed(rows("target_returns"),
          function(target) solve.QP(covariance, numeric(assets), constraints, c(1, target, numeric(assets)), meq = 2),
          function(solution, target) 2 * solution$value)
  }
)

for (work in arguments[-1]) cat(work, sprintf("%.17g", peers[[arguments[1]]]()), "\n")
