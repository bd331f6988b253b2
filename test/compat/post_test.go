//go:build compat

package compat_test

import (
	"bytes"
	"compress/flate"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
)

// postKey is where a ConfigMap holds a post, which is a deflated gob.
const postKey = "post"

// A recording is the last post of a release's worker for the plan divided, and the cost of the
// routes in it. It is kept in testdata, since a post worth taking over needs a long search.
type recording struct {
	Post []byte  `json:"post"`
	Cost float64 `json:"cost"`
}

// recording reads a release's. If there is none yet, it has the release make one, and fails the test.
func (r release) recording(t *testing.T) recording {
	path := filepath.Join("testdata", "posts", r.name+".json")
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		write(t, path, string(encoded(t, r.record(t)))+"\n")
		t.Fatalf("%s was missing, and has been written; commit it", path)
	}
	must(t, err)
	return decoded[recording](t, json.RawMessage(text))
}

func (r release) record(t *testing.T) recording {
	old := install(t, r.tree, server.Namespace(t))
	old.kubectl(divided("30s"), "create", "-f", "-")
	runName := old.awaitPlan("divided").Status.Run.Name
	old.work(runName, 0)
	post := old.configMap(run.PostName(runName, 0)).BinaryData[postKey]
	summary, _ := r.joinRun(t, r.tree, post)
	return recording{Post: post, Cost: summary.ExpectedCost}
}

func (i installation) configMap(name string) *corev1.ConfigMap {
	configMap := &corev1.ConfigMap{ObjectMeta: i.named(name)}
	server.Refresh(i.t, configMap)
	return configMap
}

// joinRun has a worker of some version join a run of the release, in which the first worker has
// left a post. The worker is stopped as soon as it has posted itself, so it has had no time to search.
func (r release) joinRun(t *testing.T, joiner tree, post []byte) (result run.Summary, ownPost []byte) {
	old := install(t, r.tree, server.Namespace(t))
	old.kubectl(divided("10h"), "create", "-f", "-")
	runName := old.awaitPlan("divided").Status.Run.Name
	old.stop()
	first := old.configMap(run.PostName(runName, 0))
	server.Edit(t, first, func() { first.BinaryData = map[string][]byte{postKey: post} })

	worker := exec.CommandContext(t.Context(), joiner.path("bin/stowroute"), old.workerArgs(runName, 1)...)
	must(t, worker.Start())
	testbed.Eventually(t, timeout, func() error {
		ownPost = old.configMap(run.PostName(runName, 1)).BinaryData[postKey]
		if ownPost == nil {
			return errors.New("the worker has not posted")
		}
		return nil
	})
	must(t, worker.Process.Signal(syscall.SIGTERM))
	_ = worker.Wait() // it saves its result, and exits as interrupted

	result, saved := run.SummaryOf(old.configMap(run.ResultName(runName, 1)))
	if !saved {
		t.Fatal("the worker saved no result")
	}
	return result, ownPost
}

// postBreaks reports whether this tree's worker fails to take over the routes of a recorded post.
// Its own first plan costs far more than those.
func postBreaks(t *testing.T, r release, recorded recording) (b breaks) {
	result, ownPost := r.joinRun(t, current, recorded.Post)
	// The worker that gave the recorded cost may have made a few iterations before it was stopped.
	const tolerance = 1.01
	if result.Unserved > 0 || result.ExpectedCost > tolerance*recorded.Cost {
		b.add("the post: a plan of cost %.0f was not taken over; the worker has %+v", recorded.Cost, result)
	}
	// A gob is read by the names of its fields, and one that has no home is passed over in silence.
	for _, name := range missingFrom(gobFields(t, ownPost), gobFields(t, recorded.Post)) {
		b.add("the post: its field %s is gone", name)
	}
	return b
}

// gobField matches the name of a field, after its length, where a gob describes a struct.
var gobField = regexp.MustCompile(`\x01[\x01-\x1f]([A-Z][A-Za-z]*)\x01`)

// gobFields lists the fields of a post's types, all of which are described before its first value.
func gobFields(t *testing.T, post []byte) (names []string) {
	descriptions, _, _ := bytes.Cut(inflated(t, post), []byte("[]bool"))
	for _, match := range gobField.FindAllSubmatch(descriptions, -1) {
		names = append(names, string(match[1]))
	}
	return names
}

func inflated(t *testing.T, data []byte) []byte {
	text, err := io.ReadAll(flate.NewReader(bytes.NewReader(data)))
	must(t, err)
	return text
}

func deflated(t *testing.T, text string) []byte {
	var out bytes.Buffer
	deflater, err := flate.NewWriter(&out, flate.DefaultCompression)
	must(t, err)
	_, err = io.WriteString(deflater, text)
	must(t, errors.Join(err, deflater.Close()))
	return out.Bytes()
}

func TestAWorkerTakesOverWhatTheReleasesWorkerPosted(t *testing.T) {
	eachReleaseSince(t, daysAndRoads, func(t *testing.T, r release) {
		postBreaks(t, r, r.recording(t)).wantNone(t, r)
	})
}

func TestABreakOfAPostIsFound(t *testing.T) {
	recorded := latest.recording(t)
	renamed := edit{from: "Stops", to: "Calls"}
	recorded.Post = deflated(t, renamed.apply(t, string(inflated(t, recorded.Post))))
	found := postBreaks(t, latest, recorded)
	found.want(t, "was not taken over")
	found.want(t, "its field Calls is gone")
}
