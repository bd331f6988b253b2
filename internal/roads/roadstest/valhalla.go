package roadstest

import (
	"bufio"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// need skips a test that lacks a tool, unless CI is set.
func need(t testing.TB, missing error, tool string) {
	t.Helper()
	if missing == nil {
		return
	}
	if os.Getenv("CI") == "" {
		t.Skipf("this needs %s", tool)
	}
	t.Fatalf("this needs %s: %v", tool, missing)
}

// engineFolder is hack/valhalla, found from the working directory.
func engineFolder() string {
	for root, _ := os.Getwd(); ; root = filepath.Dir(root) {
		folder := filepath.Join(root, "hack", "valhalla")
		if _, err := os.Stat(folder); err == nil || root == filepath.Dir(root) {
			return folder
		}
	}
}

// Valhalla builds tiles from an .osm.pbf file, and serves them with the real
// engine and its default limits until the test ends.
func Valhalla(t testing.TB, osm string) *Server {
	t.Helper()
	_, err := os.Stat(filepath.Join(engineFolder(), "node_modules"))
	need(t, err, "Valhalla: run npm ci --prefix hack/valhalla")
	var stderr strings.Builder
	engine := exec.Command("node", filepath.Join(engineFolder(), "serve.js"), osm, t.TempDir())
	engine.Env = append(os.Environ(), "UV_THREADPOOL_SIZE=1")
	engine.Stderr = &stderr
	stdin, err := engine.StdinPipe()
	must(t, err)
	stdout, err := engine.StdoutPipe()
	must(t, err)
	must(t, engine.Start())
	// The engine ends when its input does.
	stop := func() {
		_ = stdin.Close()
		_ = engine.Wait()
	}
	t.Cleanup(stop)
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		stop()
		t.Fatalf("Valhalla did not start: %s", &stderr)
	}
	address, err := url.Parse(strings.TrimSpace(line))
	must(t, err)
	return serve(t, httputil.NewSingleHostReverseProxy(address))
}
