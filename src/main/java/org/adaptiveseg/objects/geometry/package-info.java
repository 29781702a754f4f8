/** Internal: moments, boundaries and convex hulls. */
package org.adaptiveseg.objects.geometry;
