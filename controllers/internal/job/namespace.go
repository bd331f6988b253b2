package job

import (
	"context"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"
)

// NamespaceDefaults are what a namespace's owner has laid down for its pods.
type NamespaceDefaults struct {
	limits limitRanges
	// pullSecrets are those of the default account, which workers do not run as.
	pullSecrets []corev1.LocalObjectReference
}

// ReadNamespaceDefaults reads those of a namespace. It does without what the operator may not read.
func ReadNamespaceDefaults(ctx context.Context, api client.Reader, namespace string) (NamespaceDefaults, error) {
	var defaults NamespaceDefaults
	var ranges corev1.LimitRangeList
	err := api.List(ctx, &ranges, client.InNamespace(namespace))
	if apierrors.IsForbidden(err) {
		log.FromContext(ctx).Error(err, "default requests may not fit the namespace's LimitRanges")
	} else if err != nil {
		return defaults, err
	}
	for _, limitRange := range ranges.Items {
		defaults.limits = append(defaults.limits, limitRange.Spec.Limits...)
	}
	var account corev1.ServiceAccount
	err = api.Get(ctx, client.ObjectKey{Namespace: namespace, Name: "default"}, &account)
	defaults.pullSecrets = account.ImagePullSecrets
	return defaults, client.IgnoreNotFound(err)
}
