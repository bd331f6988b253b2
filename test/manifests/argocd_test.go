package manifests_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

func luaValue(vm *lua.LState, decoded any) lua.LValue {
	table := vm.NewTable()
	switch value := decoded.(type) {
	case string:
		return lua.LString(value)
	case float64:
		return lua.LNumber(value)
	case []any:
		for _, item := range value {
			table.Append(luaValue(vm, item))
		}
	case map[string]any:
		for key, item := range value {
			table.RawSetString(key, luaValue(vm, item))
		}
	}
	return table
}

func health(t *testing.T, plan *v1alpha1.RoutingPlan) string {
	var decoded any
	text, _ := json.Marshal(plan)
	must(t, json.Unmarshal(text, &decoded))
	vm := lua.NewState()
	defer vm.Close()
	vm.SetGlobal("obj", luaValue(vm, decoded))
	must(t, vm.DoFile(testbed.Path("config/gitops/argocd-health/health.lua")))
	return vm.GetField(vm.Get(-1), "status").String() + ": " + vm.GetField(vm.Get(-1), "message").String()
}

func TestArgoCDHealth(t *testing.T) {
	plan := &v1alpha1.RoutingPlan{}
	plan.Generation = 1
	contains(t, health(t, plan), "Progressing: The operator has not yet seen")
	for reason, want := range map[string]string{
		v1alpha1.ReasonSolved:            "Healthy",
		v1alpha1.ReasonSolving:           "Progressing",
		v1alpha1.ReasonQueued:            "Progressing",
		v1alpha1.ReasonCustomersUnserved: "Degraded",
		v1alpha1.ReasonInvalidInput:      "Degraded",
		v1alpha1.ReasonSuspended:         "Suspended",
	} {
		work.Verdict{Reason: reason, Message: "why"}.Apply(&plan.Status.State, plan.Generation, time.Now())
		contains(t, health(t, plan), want+": why")
		plan.Generation++
		contains(t, health(t, plan), "Progressing: The operator has not yet seen")
	}
}

func TestTheHealthComponentAddsToArgoCDsConfigMap(t *testing.T) {
	folder := t.TempDir()
	must(t, os.CopyFS(filepath.Join(folder, "health"), os.DirFS(testbed.Path("config/gitops/argocd-health"))))
	const configMap = "{apiVersion: v1, kind: ConfigMap, metadata: {name: argocd-cm}, data: {theirs: kept}}"
	const kustomization = "resources: [cm.yaml]\ncomponents: [health]"
	must(t, os.WriteFile(filepath.Join(folder, "cm.yaml"), []byte(configMap), 0o600))
	must(t, os.WriteFile(filepath.Join(folder, "kustomization.yaml"), []byte(kustomization), 0o600))
	text := server.Kubectl(t, "", "kustomize", folder)
	for _, want := range []string{"theirs: kept", "name: argocd-cm\n", "health.routing.stowroute.dev_Dispatch"} {
		contains(t, text, want)
	}
}

func TestTheArgoCDExampleAppliesLargeOrders(t *testing.T) {
	var example struct {
		Spec struct {
			SyncPolicy struct{ SyncOptions []string }
		}
	}
	must(t, yaml.Unmarshal([]byte(testbed.Content(t, "config/gitops/argocd.yaml")), &example))
	folder := t.TempDir()
	must(t, os.CopyFS(folder, os.DirFS(testbed.Path("config/gitops/north"))))
	orders := testbed.Content(t, "config/gitops/north/orders.csv")
	orders += strings.Repeat("school,0.4,MEALS,1\n", 20_000)
	must(t, os.WriteFile(filepath.Join(folder, "orders.csv"), []byte(orders), 0o600))

	// Argo CD applies as kubectl does, and the option chooses the side.
	apply := []string{"apply", "--namespace", server.Namespace(t), "-k", folder}
	_, err := server.Run(t, "kubectl", "", apply...)
	contains(t, fmt.Sprint(err), "Too long")
	onServer := slices.Contains(example.Spec.SyncPolicy.SyncOptions, "ServerSideApply=true")
	server.Kubectl(t, "", append(apply, fmt.Sprint("--server-side=", onServer))...)
}
