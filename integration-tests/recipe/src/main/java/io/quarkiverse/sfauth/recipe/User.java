package io.quarkiverse.sfauth.recipe;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.HashSet;
import java.util.Set;

// tag::recipe[]
@Entity
@Table(name = "users")
public class User extends PanacheEntityBase {
    @Id
    @Column(length = 1024)
    public String id = "";

    @Column(length = 1024)
    public String name = "";

    public boolean banned;

    @ElementCollection
    public Set<String> roles = new HashSet<>(Set.of("member"));
}
// end::recipe[]
