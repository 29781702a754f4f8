/** Deletes, merges, cuts, adds and draws single objects. */
package org.adaptiveseg.objects.edit;
