// Package run is what the controller and its workers agree on: the names of a
// run's objects, and what its ConfigMaps hold.
package run

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"
)

// The labels of everything that the controller makes.
const (
	LabelManagedBy = "app.kubernetes.io/managed-by"
	ManagedBy      = "stowroute"
	LabelRun       = "routing.stowroute.dev/run"
	// LabelPlan holds the plan's name, cut to the 63 characters of a label.
	LabelPlan = "routing.stowroute.dev/plan"
)

// The exit codes of a worker that its Job treats specially. A crash of the Go
// runtime exits with 2, and is worth a retry.
const (
	ExitBadInput    = 65
	ExitInterrupted = 143
)

// Name shortens an owner's name and adds a hash of what sets this child apart:
// north.depot becomes north-depot-3fa1c09b7e. The result leaves room for an
// index in a pod's host name.
func Name(owner string, identity ...string) string {
	prefix := strings.ReplaceAll(owner[:min(len(owner), 36)], ".", "-")
	return strings.TrimRight(prefix, "-") + "-" + Digest([]byte(strings.Join(identity, "\n")))
}

// Digest is a short hash, fit for a name.
func Digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:5])
}

// LabelValue cuts an object's name to a valid label value.
func LabelValue(name string) string { return strings.TrimRight(name[:min(len(name), 63)], "-.") }

// InputName is the ConfigMap with which a run's snapshot begins.
func InputName(run string) string { return run + "-input" }

// ResultName is the ConfigMap of one worker.
func ResultName(run string, index int) string { return fmt.Sprintf("%s-result-%d", run, index) }

// PostName is the ConfigMap in which a worker tells the others of its part of the plan.
func PostName(run string, index int) string { return fmt.Sprintf("%s-post-%d", run, index) }
