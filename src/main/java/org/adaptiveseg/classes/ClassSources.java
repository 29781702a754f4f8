package org.adaptiveseg.classes;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;

/** Asks each {@link ClassSourceFactory} in turn, and returns the first answer. */
public final class ClassSources {
  private static final List<ClassSourceFactory> FACTORIES = loadFactories();

  private ClassSources() {}

  private static List<ClassSourceFactory> loadFactories() {
    List<ClassSourceFactory> factories = new ArrayList<>();
    ServiceLoader.load(ClassSourceFactory.class, ClassSources.class.getClassLoader())
        .forEach(factories::add);
    return factories;
  }

  /** A model's classes for an image, or if the model is null, those that are found in the image. */
  public static SceneClasses classesOf(
      ClassSource model, Scene scene, Settings settings, Workers workers, Monitor monitor) {
    if (model == null) return first(factory -> factory.find(scene, settings, workers, monitor));
    for (ClassSourceFactory factory : FACTORIES) {
      SceneClasses classes = factory.apply(model, scene, settings, workers, monitor);
      if (classes != null) return classes;
    }
    return model.applyTo(scene, settings, workers, monitor);
  }

  /** The classes that the factories after the given one find. */
  public static SceneClasses findAfter(
      ClassSourceFactory skipped,
      Scene scene,
      Settings settings,
      Workers workers,
      Monitor monitor) {
    return first(
        factory ->
            FACTORIES.indexOf(factory) <= FACTORIES.indexOf(skipped)
                ? null
                : factory.find(scene, settings, workers, monitor));
  }

  public static ObjectFinder objectFinder() {
    return first(ClassSourceFactory::objectFinder);
  }

  public static ClassSource read(ModelEntries entries, Settings settings) {
    return first(factory -> factory.read(entries, settings));
  }

  private static <T> T first(Function<ClassSourceFactory, T> question) {
    for (ClassSourceFactory factory : FACTORIES) {
      T answer = question.apply(factory);
      if (answer != null) return answer;
    }
    throw new IllegalStateException(
        "The jar lacks its list of class sources in META-INF/services.");
  }
}
