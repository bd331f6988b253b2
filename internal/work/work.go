// Package work holds what the command line and the operator must decide alike. Each
// decision has a file: whether a day is had by skipping or takes a search, what a search
// starts from, which of its results is the best, whether a stored solution still stands,
// which roads to fetch, and the verdict on it all.
package work
