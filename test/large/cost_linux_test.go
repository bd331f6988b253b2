package large

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

var binary = flag.String("binary", "../../bin/stowroute", "the command line to measure")

const (
	// A run that goes wrong is ended by these, so that it cannot take the machine.
	timeOut        = time.Minute
	memoryLimitKiB = 2 << 20

	// A large input may take twice what its plain case does, and this much more.
	spareTime = time.Second
	spareMiB  = 50

	longestRefusal      = time.Second
	longestInterruption = 2 * time.Second
	exitRefused         = 2
)

// A cost is what one run of the command line took.
type cost struct {
	processor, elapsed time.Duration
	peakMiB            float64
	// isRefused and hasFailed are both false for a run that gave a result, even one with customers unserved.
	isRefused, hasFailed bool
	// afterInterrupt is how long the run went on after Ctrl-C. It is 0 if the run ended before that.
	afterInterrupt time.Duration
	complaint      string
}

func (c cost) String() string {
	return fmt.Sprintf("%.2f s, %.0f MiB", c.processor.Seconds(), c.peakMiB)
}

// verdict says how a large input's cost compares with that of its plain case.
func (c cost) verdict(plain cost) (words string, isGood bool) {
	isWithin := c.processor <= 2*plain.processor+spareTime && c.peakMiB <= 2*plain.peakMiB+spareMiB
	switch {
	case c.hasFailed:
		return "FAILED: " + c.complaint, false
	case c.isRefused && c.processor <= longestRefusal:
		return "refused: " + c.complaint, true
	case c.isRefused:
		return "REFUSED SLOWLY: " + c.complaint, false
	case isWithin:
		return "within bounds", true
	}
	return "OVER BOUNDS", false
}

// BenchmarkInputs runs the built command line on each input and its plain case, at full size and at a tenth.
func BenchmarkInputs(b *testing.B) {
	for _, scale := range []float64{0.1, 1} {
		b.Run(fmt.Sprint("scale=", scale), func(b *testing.B) {
			for _, input := range Inputs() {
				b.Run(input.Name, func(b *testing.B) { compare(b, input.Large(scale), input.Plain(scale)) })
			}
		})
	}
}

func compare(b *testing.B, large, plain Case) {
	b.ReportMetric(0, "ns/op")
	largeDir := writeFiles(b, large)
	plainDir := writeFiles(b, plain)
	for i, step := range large.Steps {
		command := step.Args[0]
		usual := run(b, plainDir, plain.Steps[i], timeOut)
		if usual.isRefused || usual.hasFailed {
			b.Fatalf("%s: the plain case gives no result: %s", command, usual.complaint)
		}
		measured := run(b, largeDir, step, timeOut)
		// Halfway through, a run that has a slow part is most likely in it.
		interrupted := run(b, largeDir, Step{Args: step.Args}, min(measured.elapsed/2, 3*time.Second))

		b.ReportMetric(measured.processor.Seconds(), command+"-s")
		b.ReportMetric(measured.peakMiB, command+"-MiB")
		words, isGood := measured.verdict(usual)
		delay := interrupted.afterInterrupt
		b.Logf("%s: %v; plain %v; Ctrl-C %.2f s; %s", command, measured, usual, delay.Seconds(), words)
		if !isGood || delay > longestInterruption {
			b.Fail()
		}
		if measured.isRefused || measured.hasFailed {
			return
		}
	}
}

func writeFiles(b *testing.B, c Case) (dir string) {
	dir = b.TempDir()
	for name, data := range c.Files {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			b.Fatal(err)
		}
	}
	return dir
}

// run runs a step, and presses Ctrl-C if it has not ended after some time. It kills a run that ignores that.
func run(b *testing.B, dir string, step Step, patience time.Duration) cost {
	program, err := filepath.Abs(*binary)
	if err != nil {
		b.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(b.Context(), patience)
	defer cancel()
	// The shell sets the limit, and then becomes the program.
	script := fmt.Sprintf(`ulimit -d %d && exec "$@"`, memoryLimitKiB)
	if step.Output != "" {
		script += " >" + step.Output
	}
	command := exec.CommandContext(ctx, "sh", append([]string{"-c", script, "sh", program}, step.Args...)...)
	command.Dir = dir
	command.Cancel = func() error { return command.Process.Signal(os.Interrupt) }
	command.WaitDelay = 2 * longestInterruption
	var complaints strings.Builder
	command.Stderr = &complaints

	start := time.Now()
	if err := command.Start(); err != nil {
		b.Fatal(err)
	}
	peak := watchPeak(command.Process.Pid)
	_ = command.Wait() // The exit code is read below.
	state := command.ProcessState
	measured := cost{processor: state.UserTime() + state.SystemTime(), elapsed: time.Since(start), peakMiB: <-peak}
	measured.afterInterrupt = max(0, measured.elapsed-patience)
	// Go's own exit code for a crash is that of a refusal.
	hasCrashed := strings.Contains(complaints.String(), "goroutine ")
	isKilled := state.Sys().(syscall.WaitStatus).Signaled()
	measured.hasFailed = hasCrashed || isKilled || ctx.Err() != nil || state.ExitCode() == 1
	measured.isRefused = !measured.hasFailed && state.ExitCode() == exitRefused
	measured.complaint = fmt.Sprintf("%v: %.160q", state, complaints.String())
	return measured
}

// watchPeak gives a process's peak of resident memory in MiB, once it has ended. The figure that comes with the exit
// code will not do, since it counts the memory of the parent that started the process.
func watchPeak(pid int) <-chan float64 {
	peak := make(chan float64, 1)
	go func() {
		var peakKiB float64
		for {
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid)) // An ended process has none.
			_, figure, isRunning := strings.Cut(string(status), "VmHWM:")
			if !isRunning {
				peak <- peakKiB / 1024
				return
			}
			_, _ = fmt.Sscan(figure, &peakKiB)
			time.Sleep(2 * time.Millisecond)
		}
	}()
	return peak
}
