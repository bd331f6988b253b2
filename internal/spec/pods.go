package spec

import (
	"cmp"
	"slices"
	"strings"

	apivalidation "k8s.io/apimachinery/pkg/api/validation"
	metavalidation "k8s.io/apimachinery/pkg/apis/meta/v1/validation"
	"k8s.io/apimachinery/pkg/util/validation/field"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
)

// checkPods refuses settings that a cluster would refuse, and those that would loosen a pod's confinement.
func checkPods(pods *v1alpha1.Pods) error {
	if _, err := convert.StartDeadline(pods); err != nil {
		return under("spec", err)
	}
	path := field.NewPath("spec", "pods")
	faults := slices.Concat(
		metavalidation.ValidateLabels(pods.Labels, path.Child("labels")),
		metavalidation.ValidateLabels(pods.NodeSelector, path.Child("nodeSelector")),
		apivalidation.ValidateAnnotations(pods.Annotations, path.Child("annotations")),
	)
	for key := range pods.Annotations {
		if isSecurityAnnotation(key) {
			const detail = "a plan may not change how its pods are confined"
			faults = append(faults, field.Forbidden(path.Child("annotations").Key(key), detail))
		}
	}
	if len(faults) == 0 {
		return nil
	}
	// Maps come in any order, and the message must not change from one look to the next.
	first := slices.MinFunc(faults, func(a, b *field.Error) int { return cmp.Compare(a.Error(), b.Error()) })
	return invalid(first.Field, "%s", first.ErrorBody())
}

func isSecurityAnnotation(key string) bool {
	return strings.Contains(key, "security.alpha.kubernetes.io/") ||
		strings.Contains(key, "security.beta.kubernetes.io/")
}
