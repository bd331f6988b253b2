// Stowroute plans delivery routes for floor-loaded freight, by itself or as a
// Kubernetes operator.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/worker"
)

const (
	exitFailure  = 1
	exitInvalid  = 2
	exitUnserved = 3
)

// errUnserved ends a command that has already said whom it left out.
var errUnserved = errors.New("some customers are unserved")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal ends the search; a second ends the process.
	context.AfterFunc(ctx, stop)
	os.Exit(execute(ctx, os.Args, os.Stdin, os.Stdout, os.Stderr))
}

func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "stowroute",
		Short: "Plan delivery routes for goods that cannot be stacked, with a place on the floor for every piece",
		Long: `Plan delivery routes for goods that cannot be stacked, with a place on the floor for every piece.

Exit codes: 0 all served, 1 failure, 2 invalid input, 3 some customers unserved.`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	if strings.HasPrefix(filepath.Base(args[0]), "kubectl-") {
		root.Annotations = map[string]string{cobra.CommandDisplayNameAnnotation: "kubectl stowroute"}
	}
	// Whatever fails before a command begins is a fault in its arguments.
	began := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := cmd.ValidateRequiredFlags()
		began = err == nil
		return err
	}
	root.AddCommand(
		solveCommand(), dispatchCommand(), geocodeCommand(), backtestCommand(), benchCommand(),
		convertCommand(), verifyCommand(), reportCommand(), diffCommand(), watchCommand(),
		operatorCommand(), workerCommand(), versionCommand(),
	)
	wrapHelp(root)
	root.SetArgs(args[1:])
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && !began {
		err = local.Faultf("%w; see %s --help", err, cmd.CommandPath())
	}
	if fault, ok := errors.AsType[local.Fault](err); ok {
		for _, note := range fault.Notes {
			noteTo(cmd)(note)
		}
	}
	if err != nil && !errors.Is(err, errUnserved) {
		root.PrintErrln("stowroute:", err)
	}
	return exitCode(err)
}

func exitCode(err error) int {
	_, invalid := errors.AsType[local.Fault](err)
	switch {
	case err == nil:
		return 0
	case invalid:
		return exitInvalid
	case errors.Is(err, errUnserved):
		return exitUnserved
	case errors.Is(err, worker.ErrBadInput):
		return run.ExitBadInput
	case errors.Is(err, worker.ErrInterrupted):
		return run.ExitInterrupted
	}
	return exitFailure
}

func noteTo(cmd *cobra.Command) func(string) {
	return func(text string) { cmd.PrintErrln("note:", text) }
}

func say(cmd *cobra.Command, format string, args ...any) error {
	_, err := fmt.Fprintf(cmd.OutOrStdout(), format+"\n", args...)
	return err
}
