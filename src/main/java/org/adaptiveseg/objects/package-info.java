/**
 * Internal: the interface of all sources of objects, and the stages that measure any label image.
 */
package org.adaptiveseg.objects;
