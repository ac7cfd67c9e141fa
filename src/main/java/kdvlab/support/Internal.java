package kdvlab.support;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Public only so that other packages of kdvlab can reach it. It may change in any release. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
